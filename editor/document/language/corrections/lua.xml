<corrections>
  <context id="lua" include="shared:shebang" colours="lua@installed">
    <context style="comment" start="--\[(=*)\[" end="\]\%{1@start}\]" colours="def:in-comment"/>
    <context ref="shared:dash-comment"/>
    <context style="string" start="\[(=*)\[" end="\]\%{1@start}\]"/>
    <context style="string" start='"' end='"' end-at-line-end="true" include="in-string"/>
    <context style="string" start="'" end="'" end-at-line-end="true" include="in-string"/>
  </context>
  <context id="in-string" include="shared:escapes">
    <context style="special-char" start="\\z" end="(?=\S)"/>
  </context>
</corrections>
