_target_: bench.data.databases.circor.Circor
_about_: CirCor DigiScope, children's heart sounds, scored where annotated
_source_: Oliveira et al.; PhysioNet circor-heart-sound 1.0.3
root: ${data_root}
