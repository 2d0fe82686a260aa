"""All that is known of languages. Each has one file in `data`, whose keys docs/porting.md explains."""
