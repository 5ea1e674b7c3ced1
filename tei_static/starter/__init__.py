"""What `new` writes: a small project, and a workflow that installs this very tei-static."""
