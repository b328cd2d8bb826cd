<corrections>
  <context id="ruby" include="shared:hash-comment" colours="ruby@installed">
    <context style="comment" start="^=begin\b" end="^=end\b.*" colours="def:in-comment"/>
    <context style="comment" start="^__END__$"/>
    <!-- Globals, symbols and methods whose names would start something, and operators. -->
    <context match="\$[^\w\s{]|(?&lt;![\w:&quot;'?)\]]):(?:[/%`]|&lt;&lt;)|(?:\bdef\s+(?:self\.)?|(?&lt;!\.)\.)(?:[/%`]|&lt;&lt;)"/>
    <context match="\b(?:if|elsif|unless|when|and|or|not|while|until|return|then|else|in|split)\s+(?=[/%])"/>
    <context match="(?:(?&lt;=[)\]&quot;'])\s*|(?&lt;=[\w}])|(?:\b\d[\w.]*+|[@$]\w++)\s+)(?:/|%(?![qQwWiIr][(\[{]))"/>
    <context match="(?&lt;=[\w}])\s+(?:[/%](?![^\s=])|/(?!.*/))"/>
    <context style="character" match="(?&lt;![\w)\]}&quot;'?])\?(?:\\(?:[CM]-)?\S|[^\s\w]|\w(?!\w))"/>
    <context style="string" start='"' end='"' include="in-string"/>
    <context style="string" start="`" end="`" include="in-string"/>
    <context ref="shared:long-single"/>
    <context style="string" start="/" end="/[a-z]*" include="in-string"/>
    <context style="string" start="%[qwis](?=[^\w\s])" include="shared:delimited"/>
    <context style="string" start="%[QWIrx]?(?=[^\w\s])" include="delimited"/>
    <!-- With a ~ or a -, the lookahead passes, and the last line may be indented. -->
    <context style="string" start="&lt;&lt;([~-]?)'([^']*)'" end="^(?:(?!\%{1@start})\s*)?\%{2@start}$"
             opens-on-next-line="true"/>
    <context style="string"
             start='&lt;&lt;([~-]?)(?|"([^"]*)"|`([^`]*)`|(?&lt;=[~-])(\w+)|(?&lt;![\w)\]]&lt;&lt;)(?!self\b)([^\W\d]\w*))'
             end="^(?:(?!\%{1@start})\s*)?\%{2@start}$" opens-on-next-line="true" include="in-string"/>
  </context>
  <context id="in-string" include="shared:escape">
    <context class="code" style="special-char" start="#\{" end="\}" include="nested ruby"/>
    <context class="code" style="identifier" match="#(?:@@?[^\W\d]|\$\w)\w*"/>
  </context>
  <context id="nested" start="\{" end="\}" include="nested ruby"/>

  <context id="parentheses" start="\(" end="\)" include="in-string parentheses"/>
  <context id="brackets" start="\[" end="\]" include="in-string brackets"/>
  <context id="braces" start="\{" end="\}" include="in-string braces"/>
  <context id="angles" start="&lt;" end=">" include="in-string angles"/>
  <context id="delimited">
    <context start="\(" end="\)[a-z]*" end-parent="true" include="in-string parentheses"/>
    <context start="\[" end="\][a-z]*" end-parent="true" include="in-string brackets"/>
    <context start="\{" end="\}[a-z]*" end-parent="true" include="in-string braces"/>
    <context start="&lt;" end=">[a-z]*" end-parent="true" include="in-string angles"/>
    <context start="(\S)" end="\%{1@start}[a-z]*" end-parent="true" include="in-string"/>
  </context>
</corrections>
