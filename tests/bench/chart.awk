# Draws each row of a table that has a column "speed" as a bar, on a logarithmic scale.
BEGIN { FS = " *\\| *"; left = 470; decade = 105; step = 22 }

/^$/ { column = 0 }
$3 == "speed" || $4 == "speed" { column = $3 == "speed" ? 3 : 4; label[++rows] = $2 }

column && $column ~ /^[0-9.]+×$/ && $3 !~ /^Bodkin/ {
    name = column == 4 ? $2 ", to " $3 : $2
    gsub(/`/, "", name)
    label[++rows] = name; result[rows] = $column + 0
}

function x(ratio) { return left + decade * (log(ratio) / log(10) + 0.5) }

END {
    height = rows * step + 56
    printf "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"860\" height=\"%d\" font-family=\"sans-serif\" font-size=\"12\">\n", height
    print "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>"
    for (ratio = 1; ratio <= 100; ratio *= 10) {
        printf "<path d=\"M%.0f 22V%d\" stroke=\"#ccc\"/>", x(ratio), height - 30
        printf "<text x=\"%.0f\" y=\"16\" text-anchor=\"middle\">%d×</text>\n", x(ratio), ratio
    }
    for (row = 1; row <= rows; ++row) {
        y = row * step + 4
        if (!(row in result)) {
            printf "<text x=\"8\" y=\"%d\" font-weight=\"bold\">%s</text>\n", y + 12, label[row]
            continue
        }
        start = x(result[row] < 1 ? result[row] : 1); end = x(result[row] < 1 ? 1 : result[row])
        printf "<text x=\"%d\" y=\"%d\" text-anchor=\"end\">%s</text>", left - 8, y + 12, label[row]
        printf "<rect x=\"%.0f\" y=\"%d\" width=\"%.0f\" height=\"15\" fill=\"%s\"/>", start, y, end - start, (result[row] >= 1 ? "#3b7dc4" : "#e0913a")
        printf "<text x=\"%.0f\" y=\"%d\">%s×</text>\n", end + 6, y + 12, result[row]
    }
    printf "<text x=\"%d\" y=\"%d\">Speed relative to the peer; orange is slower.</text>\n</svg>\n", left, height - 10
}
