"""One module a task: what a method must return, and how that is scored and shown."""
