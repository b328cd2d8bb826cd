<corrections>
  <context id="fish" include="shared:long-single" colours="fish@installed">
    <context match="\\."/>
    <context style="comment" start="(?&lt;![^\s;|&amp;(])#" end-at-line-end="true" colours="def:in-comment"/>
    <context style="string" start='"' end='"' include="shared:escape shared:dollar-name">
      <context class="code" style="special-char" start="\$\(" end="\)" include="nested fish"/>
    </context>
  </context>
  <context id="nested" start="\(" end="\)" include="nested fish"/>
</corrections>
