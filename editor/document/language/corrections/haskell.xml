<corrections>
  <context id="haskell" include="shared:shebang" colours="haskell@installed">
    <context style="preprocessor" start="\{-#" end="#-\}" include="shared:double"/>
    <context id="nesting-comment" style="comment" start="\{-" end="-\}" include="nesting-comment"
             colours="def:in-comment"/>
    <context style="comment" start="(?&lt;!\%{symbol})--++(?!\%{symbol})" end-at-line-end="true"
             colours="def:in-comment"/>
    <context ref="shared:triple-double"/>
    <context style="string" start='"' end='"' end-at-line-end="true">
      <context start="\\(?!\S)" end="\\"/>
      <context style="special-char" match="\\\^?."/>
    </context>
    <context style="character" match="(?&lt;![\w'])'(?:[^'\\]|\\.[^'\s]*)'"/>
  </context>
  <define-regex id="symbol">[-!#$%&amp;*+./&lt;=>?@\\^|~:]</define-regex>
</corrections>
