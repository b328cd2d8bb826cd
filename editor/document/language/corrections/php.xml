<corrections>
  <context id="php" include="shared:shebang html:html"/>
  <replace id="html:embedded-lang-hook" ref="block"/>
  <replace id="css:embedded-lang-hook" ref="block"/>
  <replace id="js:embedded-lang-hooks" ref="block"/>
  <context id="block" class="code" style="preprocessor" start="&lt;\?(?:(?i:php)\b|=|(?!\S))" end="\?>"
           include="tokens"/>
  <context id="tokens" include="shared:block-comment shared:long-single" colours="php-block:*@installed">
    <context style="comment" start="//|#(?!\[)" end="(?=\?>)" end-at-line-end="true"
             colours="def:in-comment"/>
    <context style="string" start='"' end='"' include="in-string"/>
    <context style="string" start="`" end="`" include="in-string"/>
    <context style="string" start="&lt;&lt;&lt;\s*'(\w+)'" end="^\s*\%{1@start}\b" opens-on-next-line="true"/>
    <context style="string" start='&lt;&lt;&lt;\s*"?(\w+)"?' end="^\s*\%{1@start}\b"
             opens-on-next-line="true" include="in-string"/>
  </context>
  <context id="in-string" include="shared:escape">
    <context class="code" style="special-char" start="\{(?=\$)|\$\{" end="\}" include="nested tokens"/>
    <context class="code" style="identifier" match="\$[^\W\d]\w*(?:\??->[^\W\d]\w*|\[[-$]?\w+\])?"/>
  </context>
  <context id="nested" start="\{" end="\}" include="nested tokens"/>
</corrections>
