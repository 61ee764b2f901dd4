_target_: ???
_about_: Your own subclass of bench.data.dataset.Dataset
