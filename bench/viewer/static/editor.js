// The beats that the user is correcting, with undo.

export class Editor {
  constructor({ times_s, symbols }) {
    this.beats = times_s.map((at, n) => ({ at, symbol: symbols[n] }));
    this.selected = null;
    this.undoing = [];
  }

  get isChanged() {
    return this.undoing.length > 0;
  }

  near(at, reach) {
    const distance = (beat) => Math.abs(beat.at - at);
    return this.beats.filter((beat) => distance(beat) <= reach).sort((a, b) => distance(a) - distance(b))[0];
  }

  add(at) {
    this.selected = { at, symbol: "N" };
    this.beats.push(this.selected);
    const added = this.selected;
    this.undoing.push(() => this.beats.splice(this.beats.indexOf(added), 1));
  }

  // Called once at the start of a drag, so that the whole drag is one step.
  beginMove(beat) {
    const { at } = beat;
    this.selected = beat;
    this.undoing.push(() => (beat.at = at));
  }

  deleteSelected() {
    if (!this.selected) return;
    const [deleted] = this.beats.splice(this.beats.indexOf(this.selected), 1);
    this.selected = null;
    this.undoing.push(() => this.beats.push(deleted));
  }

  undo() {
    this.undoing.pop()?.();
    this.selected = null;
  }

  inView([start, stop], most) {
    const times = this.beats.map((beat) => beat.at).filter((at) => at >= start && at <= stop);
    const step = Math.ceil(times.length / most);
    return { times: times.filter((_, n) => n % step === 0), selected: this.selected ? [this.selected.at] : [] };
  }

  toSave() {
    return { times_s: this.beats.map((beat) => beat.at), symbols: this.beats.map((beat) => beat.symbol) };
  }
}
