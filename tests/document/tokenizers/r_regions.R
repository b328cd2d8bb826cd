# R, by getParseData.

KINDS <- c(COMMENT = "comment", LINE_DIRECTIVE = "comment", STR_CONST = "string")

print_regions <- function(bytes) {
    # The parser counts columns, and this makes each byte one.
    bytes[bytes %in% charToRaw("\t\r")] <- charToRaw(" ")
    bytes[bytes > 127] <- charToRaw("x")
    lines <- c(0L, which(bytes == charToRaw("\n")))
    tokens <- getParseData(parse(text = rawToChar(bytes), keep.source = TRUE))
    tokens <- tokens[tokens$token %in% names(KINDS), ]
    writeLines(sprintf("%s %d %d", KINDS[tokens$token], lines[tokens$line1] + tokens$col1 - 1L,
                       lines[tokens$line2] + tokens$col2))
    writeLines("done")
}

for (path in readLines("stdin")) {
    tryCatch(suppressWarnings(print_regions(readBin(path, "raw", file.size(path)))),
             error = function(error) writeLines("rejected"))
}
