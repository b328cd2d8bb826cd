<corrections>
  <context id="vbnet" colours="c-family:directive vbnet@installed">
    <context style="comment" start="'|\b(?i:rem)\b" end-at-line-end="true" colours="def:in-comment"/>
    <context style="string" start='\$"' end='"' end-at-line-end="true" include="c-sharp:two-quotes">
      <context style="special-char" match="\{\{"/>
      <context class="code" style="special-char" start="\{" end="\}" include="vbnet">
        <context style="string" match=':(?!=)[^}"]*'/>
      </context>
    </context>
    <context style="string" start='"' end='"' end-at-line-end="true" include="c-sharp:two-quotes"/>
  </context>
</corrections>
