# Ruby, by Ripper. Symbols in quotes, as in :"a b" and %i[a b], are not compared.

require "ripper"

KINDS = {
  comment: %i[on_comment on_embdoc_beg on_embdoc on_embdoc_end],
  string: %i[on_CHAR on_tstring_beg on_tstring_content on_tstring_end on_regexp_beg on_regexp_end
             on_qwords_beg on_words_beg on_backtick on_label_end],
  skip: %i[on_heredoc_beg on_heredoc_end on_embexpr_beg on_embexpr_end on_embvar]
}.flat_map { |kind, events| events.product([kind]) }.to_h

def opens_symbol?(event, spelling)
  %i[on_qsymbols_beg on_symbols_beg].include?(event) || (event == :on_symbeg && spelling != ":")
end

def print_regions(text)
  lines = text.b.each_line.with_object([0]) { |line, starts| starts << starts.last + line.size }
  open_literals = [] # Where each starts, if it is a symbol.
  Ripper.lex(text, raise_errors: true).each do |(line, column), event, spelling, state|
    start = lines[line - 1] + column
    finish = start + spelling.bytesize
    next if event == :on_backtick && state.allbits?(Ripper::EXPR_ENDFN) # It names a method.

    puts "#{KINDS[event]} #{start} #{finish}" if KINDS.key?(event)
    case event
    when :on___end__
      puts "skip #{start} #{text.bytesize}"
    when :on_tstring_beg, :on_qwords_beg, :on_words_beg, :on_backtick
      open_literals << nil
    when :on_tstring_end, :on_label_end
      symbol = open_literals.pop
      puts "skip #{symbol} #{finish}" if symbol
      puts "code #{finish - 1} #{finish}" if event == :on_label_end
    else
      open_literals << start if opens_symbol?(event, spelling)
    end
  end
  puts "done"
rescue SyntaxError, ArgumentError
  puts "rejected"
end

$stdin.each_line(chomp: true) { |path| print_regions(File.binread(path).force_encoding("UTF-8")) }
