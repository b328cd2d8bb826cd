// Go, by go/scanner.
package main

import (
	"bufio"
	"bytes"
	"fmt"
	"go/scanner"
	"go/token"
	"io"
	"log"
	"os"
)

func printRegions(out io.Writer, text []byte) {
	// The scanner drops CRs from what it returns, which would shorten a token.
	text = bytes.ReplaceAll(text, []byte("\r"), []byte(" "))
	file := token.NewFileSet().AddFile("", -1, len(text))
	var tokens scanner.Scanner
	tokens.Init(file, text, nil, scanner.ScanComments)
	for {
		position, kind, spelling := tokens.Scan()
		if kind == token.EOF {
			break
		}
		start := file.Offset(position)
		switch kind {
		case token.COMMENT:
			fmt.Fprintln(out, "comment", start, start+len(spelling))
		case token.STRING, token.CHAR:
			fmt.Fprintln(out, "string", start, start+len(spelling))
		}
	}
	if tokens.ErrorCount > 0 {
		fmt.Fprintln(out, "rejected")
	} else {
		fmt.Fprintln(out, "done")
	}
}

func main() {
	out := bufio.NewWriter(os.Stdout)
	defer out.Flush()
	for paths := bufio.NewScanner(os.Stdin); paths.Scan(); {
		text, err := os.ReadFile(paths.Text())
		if err != nil {
			log.Fatal(err)
		}
		printRegions(out, text)
	}
}
