"""The databases, a user's own folder, and downloads."""
