<?php
// PHP, by token_get_all. The HTML around it is not compared.

const KINDS = [
    T_COMMENT => 'comment',
    T_DOC_COMMENT => 'comment',
    T_CONSTANT_ENCAPSED_STRING => 'string',
    T_ENCAPSED_AND_WHITESPACE => 'string',
    '"' => 'string',
    'b"' => 'string',
    '`' => 'string',
    T_START_HEREDOC => 'skip',
    T_END_HEREDOC => 'skip',
    T_CURLY_OPEN => 'skip',
    T_DOLLAR_OPEN_CURLY_BRACES => 'skip',
    T_INLINE_HTML => 'skip',
];

function printRegions(string $text): void
{
    $end = 0;
    $braces = []; // The kind of each that is open.
    foreach (token_get_all($text, TOKEN_PARSE) as $token) {
        [$type, $spelling] = is_array($token) ? $token : [$token, $token];
        [$start, $end] = [$end, $end + strlen($spelling)];
        $kind = $type === '}' ? array_pop($braces) : KINDS[$type] ?? null;
        if (in_array($type, ['{', T_CURLY_OPEN, T_DOLLAR_OPEN_CURLY_BRACES], true)) {
            $braces[] = $kind;
        }
        if ($kind !== null) {
            echo "$kind $start $end\n";
        }
    }
}

foreach (file('php://stdin', FILE_IGNORE_NEW_LINES) as $path) {
    try {
        printRegions(file_get_contents($path));
        echo "done\n";
    } catch (CompileError) {
        echo "rejected\n";
    }
}
