//! Rust, by proc-macro2's lexer.

use proc_macro2::{LineColumn, Span, TokenStream, TokenTree};

struct Source<'a> {
    text: &'a str,
    /// For each line, the offsets of its characters and of its end.
    offsets: Vec<Vec<usize>>,
}

impl<'a> Source<'a> {
    fn new(text: &'a str) -> Self {
        let mut offsets = vec![vec![0]];
        for (at, character) in text.char_indices() {
            let next = at + character.len_utf8();
            offsets.last_mut().unwrap().push(next);
            if character == '\n' {
                offsets.push(vec![next]);
            }
        }
        Source { text, offsets }
    }

    fn offset(&self, place: LineColumn) -> usize {
        self.offsets[place.line - 1][place.column]
    }

    /// Such a comment comes as the tokens of an attribute, each with the span of all of it.
    fn is_doc_comment(&self, span: Span) -> bool {
        let rest = &self.text[self.offset(span.start())..];
        rest.starts_with("//") || rest.starts_with("/*")
    }

    fn print(&self, kind: &str, span: Span) {
        let (start, end) = (self.offset(span.start()), self.offset(span.end()));
        println!("{kind} {start} {end}");
    }

    fn print_tokens(&self, tokens: TokenStream) {
        for token in tokens {
            match token {
                _ if self.is_doc_comment(token.span()) => {}
                TokenTree::Group(group) => {
                    self.print("code", group.span_open());
                    self.print_tokens(group.stream());
                    self.print("code", group.span_close());
                }
                TokenTree::Literal(literal) if literal.to_string().contains(['"', '\'']) => {
                    self.print("string", literal.span())
                }
                _ => self.print("code", token.span()),
            }
        }
    }
}

fn main() -> std::io::Result<()> {
    for path in std::io::stdin().lines() {
        let text = std::fs::read_to_string(path?)?;
        match text.parse() {
            Ok(tokens) => {
                println!("comment 0 {}", text.len());
                Source::new(&text).print_tokens(tokens);
                println!("done");
            }
            Err(_) => println!("rejected"),
        }
    }
    Ok(())
}
