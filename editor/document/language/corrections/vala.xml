<corrections>
  <context id="vala" include="shared:shebang shared:c-comments shared:character"
           colours="c-family:directive vala@installed">
    <context style="string" start='@"' end='"' include="shared:escape shared:dollar-name">
      <context match="\$\$"/>
      <context class="code" style="special-char" start="\$\(" end="\)" include="nested vala"/>
    </context>
    <context style="string" start='"""' end='"""'/>
    <context ref="shared:long-double"/>
    <context style="string" match="(?&lt;=[(=,]|[(=,] )/(?![*/])(?:[^\\/]|\\.)++/[imsx]*"/>
  </context>
  <context id="nested" start="\(" end="\)" include="nested vala"/>
</corrections>
