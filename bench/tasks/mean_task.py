"""The earlier base of tasks whose metrics pool as plain means, which `Task` now does itself."""

from abc import ABC

from bench.tasks.task import Output, Task


class MeanTask(Task[Output], ABC):
    pass
