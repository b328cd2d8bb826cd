<corrections>
  <context id="cobol" colours="cobol@installed">
    <context style="comment" start="^(?:\s{0,6}\*|[ \d]{6}[*/])|\*>" end-at-line-end="true" colours="def:in-comment"/>
    <context style="string" start="([&quot;'])" end="\%{1@start}" end-at-line-end="true"/>
  </context>
</corrections>
