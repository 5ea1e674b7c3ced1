# The sample edition. Its island, its people and its documents are all invented.
title: The Wendlesea Papers
language: en
sources: [content]
