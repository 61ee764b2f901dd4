% Run as: octave detect.m SIGNAL FS OUTPUT
words = argv();
x = dlmread(words{1})(:, 1);
fs = str2double(words{2});
width = round(0.1 * fs);
energy = filter(ones(width, 1) / width, 1, [0; diff(x)] .^ 2);
ranked = sort(energy);
level = 0.15 * ranked(floor(0.98 * numel(ranked)));
starts = find(diff(energy > level) == 1) + 1;
beats = [];
last = -Inf;
for start = starts'
  if start - last > 0.25 * fs
    beats(end + 1) = start;
    last = start;
  end
end
file = fopen(words{3}, "w");
fprintf(file, "%d\n", beats);
fclose(file);
