<corrections>
  <context id="scheme" include="block shared:long-double" colours="scheme@installed">
    <context style="comment" start=";" end-at-line-end="true" colours="def:in-comment"/>
    <context style="character" match="#\\(?:\w+|.)"/>
  </context>
  <context id="block" style="comment" start="#\|" end="\|#" include="block" colours="def:in-comment"/>
</corrections>
