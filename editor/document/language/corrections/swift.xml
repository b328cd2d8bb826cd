<corrections>
  <context id="swift" include="shared:shebang shared:nesting-comments shared:quoted-name"
           colours="swift@installed">
    <context match="\b(?:return|case)\s+(?=/)"/>
    <context ref="shared:division"/>
    <context style="string" start='(#+)("""(?=\s*$)|"|/)' end="\%{2@start}\%{1@start}">
      <context class="code" style="special-char" start="\\#+\(" end="\)" include="nested swift"/>
    </context>
    <context style="string" start='"""' end='"""' include="hole shared:escape"/>
    <context style="string" start='"' end='"' end-at-line-end="true" include="hole shared:escape"/>
    <context style="string" match="/(?![/*\s),=])(?:[^/\\]|\\.)++(?&lt;!\s)/(?![/*])"/>
  </context>
  <context id="hole" class="code" style="special-char" start="\\\(" end="\)" include="nested swift"/>
  <context id="nested" start="\(" end="\)" include="nested swift"/>
</corrections>
