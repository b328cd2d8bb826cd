<corrections>
  <context id="code" colours="directive" include="shared:block-comment">
    <context style="comment" start="//" end-at-line-end="true" include="shared:line-break"
             colours="def:in-comment"/>
    <context style="string" start='(?:\b(?:u8|[uUL])?)R"([^\s()\\]{0,16})\(' end='\)\%{1@start}"'/>
    <context style="string" start='(?:\b(?:u8|[uUL])|@)?"' end='"' end-at-line-end="true"
             include="shared:escapes" colours="format"/>
    <!-- In 1'000, the quote only parts digits. -->
    <context style="character"
             match="(?:\b(?:u8|[uUL])|(?!(?&lt;=[\da-fA-F])(?&lt;!se)'[\da-fA-F]))'(?:[^'\\]|\\.)++'"/>
    <context style="preprocessor"
             match="(?:#\s*(?:include(?:_next)?|import|embed)|\b__has_include\s*\(|^(?:export )?import)\s*(&lt;[^>]*>)">
      <context sub-pattern="1" style="string"/>
    </context>
  </context>
  <context id="directive" style="preprocessor" match="^\s*#\s*(?:(?:define|undef|ifn?def)\s+\w+|\w*)"/>
  <context id="format" style="special-char" match="%[-+#\d.*$]*[hlLzjt]*[a-zA-Z%]"/>
</corrections>
