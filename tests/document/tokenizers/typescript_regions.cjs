// JavaScript, TypeScript and JSON, by TypeScript's parser. The argument is a ts.ScriptKind.
"use strict";

const fs = require("fs");
const ts = require("typescript");

const Syntax = ts.SyntaxKind;
// For each token that is a string, how many characters at its start and end delimit an interpolation.
const STRINGS = new Map([
    [Syntax.StringLiteral, [0, 0]],
    [Syntax.RegularExpressionLiteral, [0, 0]],
    [Syntax.NoSubstitutionTemplateLiteral, [0, 0]],
    [Syntax.TemplateHead, [0, 2]],
    [Syntax.TemplateMiddle, [1, 2]],
    [Syntax.TemplateTail, [1, 0]],
]);

/** For each offset in UTF-16, that in UTF-8. */
function byteOffsets(text) {
    const offsets = [0];
    for (let at = 0; at < text.length; ++at) {
        const unit = text.charCodeAt(at);
        const isSurrogate = unit >= 0xd800 && unit < 0xe000;
        offsets.push(offsets[at] + (unit < 0x80 ? 1 : unit < 0x800 || isSurrogate ? 2 : 3));
    }
    return offsets;
}

function regions(text, dialect) {
    const file = ts.createSourceFile("", text, ts.ScriptTarget.Latest, true, ts.ScriptKind[dialect]);
    if (file.parseDiagnostics.length > 0) {
        return "rejected";
    }
    const offsets = byteOffsets(text);
    const lines = [];
    const paint = (kind, start, end) => lines.push(`${kind} ${offsets[start]} ${offsets[end]}`);
    paint("comment", 0, text.length);
    for (const pending = [file]; pending.length > 0; ) {
        const node = pending.pop();
        if (node.kind === Syntax.JsxText) {
            paint("code", node.pos, node.end);
        } else if (STRINGS.has(node.kind)) {
            const [before, after] = STRINGS.get(node.kind);
            paint("skip", node.getStart(), node.end);
            paint("string", node.getStart() + before, node.end - after);
        } else if (ts.isToken(node)) {
            paint("code", node.getStart(), node.end);
        } else if (!ts.isJSDoc(node)) {
            node.getChildren().forEach((child) => pending.push(child));
        }
    }
    return `${lines.join("\n")}\ndone`;
}

for (const path of fs.readFileSync(0, "utf8").split("\n").filter(Boolean)) {
    console.log(regions(fs.readFileSync(path, "utf8"), process.argv[2]));
}
