# Draws each table row whose target and result are both ratios as a bar, on a logarithmic scale.
BEGIN { FS = " *\\| *"; left = 400; decade = 105; step = 22 }

$3 == "target" { label[++rows] = $2 }

$3 ~ /^[0-9.]+×$/ && $4 ~ /^[0-9.]+×$/ {
    sub(/`/, "“", $2); sub(/`/, "”", $2)
    label[++rows] = $2; target[rows] = $3 + 0; result[rows] = $4 + 0
}

function x(ratio) { return left + decade * (log(ratio) / log(10) + 0.5) }

END {
    height = rows * step + 56
    printf "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"860\" height=\"%d\" font-family=\"sans-serif\" font-size=\"12\">\n", height
    print "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>"
    for (ratio = 1; ratio <= 1000; ratio *= 10) {
        printf "<path d=\"M%.0f 22V%d\" stroke=\"#ccc\"/>", x(ratio), height - 30
        printf "<text x=\"%.0f\" y=\"16\" text-anchor=\"middle\">%d×</text>\n", x(ratio), ratio
    }
    for (row = 1; row <= rows; ++row) {
        y = row * step + 4
        if (!(row in result)) {
            printf "<text x=\"8\" y=\"%d\" font-weight=\"bold\">%s</text>\n", y + 12, label[row]
            continue
        }
        end = x(result[row] > target[row] ? result[row] : target[row])
        printf "<text x=\"%d\" y=\"%d\" text-anchor=\"end\">%s</text>", left - 8, y + 12, label[row]
        printf "<rect x=\"%d\" y=\"%d\" width=\"%.0f\" height=\"15\" fill=\"%s\"/>", left, y, x(result[row]) - left, (result[row] >= target[row] ? "#3b7dc4" : "#e0913a")
        printf "<rect x=\"%.0f\" y=\"%d\" width=\"2\" height=\"19\"/>", x(target[row]) - 1, y - 2
        printf "<text x=\"%.0f\" y=\"%d\">%s×</text>\n", end + 6, y + 12, result[row]
    }
    printf "<text x=\"%d\" y=\"%d\">Speed relative to the peer. The black tick is the target; orange misses it.</text>\n</svg>\n", left, height - 10
}
