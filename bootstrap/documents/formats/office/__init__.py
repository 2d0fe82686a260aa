"""Word processors' files: DOCX, ODT and HWPX."""
