# Perl, by PPI.
#
# PPI does not look into strings, so what seems to be interpolated is not compared. Nor are the
# comments in a regex with /x, a substitution with /e, and <...>. A file with a CR or a format is
# rejected, since PPI drops the one and does not know the other.

use v5.36;
use PPI;

my $SUBSCRIPT = qr/ (?<nested> \{ (?: [^{}]++ | (?&nested) )* \} | \[ (?: [^][]++ | (?&nested) )* \] ) /x;
my $VARIABLE = qr/ [\$\@] [\$\#]* (?: (?: \w | :: | '(?=[a-z]) )+ | (?=\{) | [^\s\w\\] (?!\z) )
                   (?: (?:->)? $SUBSCRIPT | ->[\$\@]\* )* /x;

sub is_one_of ($token, @classes) {
    return grep { $token->isa("PPI::Token::$_") } @classes;
}

sub skip_matches ($spelling, $start, $pattern) {
    while ($spelling =~ /\\.|($pattern)/g) {
        say 'skip ', $start + $-[1], ' ', $start + $+[1] if defined $1;
    }
}

sub print_token ($token, $start) {
    my $spelling = $token->content;
    my $range = "$start " . ($start + length $spelling);
    my %flags = $token->can('get_modifiers') ? $token->get_modifiers : ();
    if (is_one_of($token, qw(Comment Pod))) {
        say "comment $range";
    } elsif (is_one_of($token, qw(HereDoc QuoteLike::Readline)) || $flags{e}) {
        say "skip $range";
    } elsif (is_one_of($token, qw(Quote QuoteLike Regexp))) {
        say "string $range";
        return if is_one_of($token, qw(Quote::Single Quote::Literal QuoteLike::Words));
        skip_matches($spelling, $start, $VARIABLE);
        skip_matches($spelling, $start, qr/#.*/) if $flags{x};
    }
}

# Returns the offset after the terminator.
sub print_here_document ($token, $text, $start) {
    my $end = $start;
    $end = index($text, "\n", $end) + 1 for $token->heredoc;
    say "string $start $end";
    skip_matches(substr($text, $start, $end - $start), $start, $VARIABLE) if $token !~ /^<<~?\s*['\\]/;
    my $next = index("$text\n", "\n", $end) + 1;
    say "skip $end $next";
    return $next;
}

# Returns whether PPI accounts for the text.
sub print_regions ($text) {
    return 0 if $text =~ /\r|^\s*format\b.*=\s*$/m;
    my $tokens = eval { PPI::Tokenizer->new(\"$text")->all_tokens } or return 0;
    my ($at, @here_documents) = (0);
    for my $token (@$tokens) {
        if (is_one_of($token, 'Separator')) {
            say "skip $at ", length $text;
            return 1;
        }
        my $spelling = $token->content;
        return 0 if substr($text, $at, length $spelling) ne $spelling;
        print_token($token, $at);
        $at += length $spelling;
        push @here_documents, $token if is_one_of($token, 'HereDoc');
        next if $spelling !~ /\n\z/;
        $at = print_here_document($_, $text, $at) for splice @here_documents;
    }
    return 1;
}

while (my $path = <STDIN>) {
    chomp $path;
    open my $file, '<:raw', $path or die "$path: $!";
    my $text = do { local $/; <$file> };
    say print_regions($text) ? 'done' : 'rejected';
}
