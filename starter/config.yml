# Every key is optional, and so is this file. Paths are relative to it.

title: My Edition

# The language of the edition's own pages. Each text gives its own in xml:lang.
language: en

# Where the site will be published. Its links work anywhere without this.
# base_url: https://example.org/my-edition/

# What readers cite. Without a date, that of the last commit is shown.
# version: "1.0"
# date: 2026-03-07
# citation: {editors: ["Family, Given"], publisher: My Institute}

# The files, folders or patterns that hold your TEI.
# sources: [content]

# What is never published.
# exclude: ["content/drafts/*"]
