<corrections>
  <context id="haxe" include="shared:c-comments shared:long-double" colours="haxe@installed">
    <context style="string" start="'" end="'" include="shared:escape shared:dollar-name">
      <context match="\$\$"/>
      <context class="code" style="special-char" start="\$\{" end="\}" include="nested haxe"/>
    </context>
    <context style="string" match="~/(?:[^\\/]|\\.)*+/[a-z]*"/>
  </context>
  <context id="nested" start="\{" end="\}" include="nested haxe"/>
</corrections>
