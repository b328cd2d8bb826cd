<corrections>
  <context id="julia" include="nesting-comment shared:hash-comment" colours="julia@installed">
    <!-- Nothing is interpolated into a string with a prefix. -->
    <context style="string" start='\b[^\W\d]\w*+("""|"|```|`)' end="\%{1@start}" include="shared:escape"/>
    <context style="string" start='("""|```|`)' end="\%{1@start}" include="in-string"/>
    <context style="string" start='"' end='"' include="in-string"/>
    <context style="character" match="(?&lt;![\w)\]}'.])'(?:[^\\]|\\.[^'\s]*)'"/>
  </context>
  <context id="nesting-comment" style="comment" start="#=" end="=#" include="nesting-comment"
           colours="def:in-comment"/>
  <context id="in-string" include="shared:escape shared:dollar-name">
    <context class="code" style="special-char" start="\$\(" end="\)" include="nested julia"/>
  </context>
  <context id="nested" start="\(" end="\)" include="nested julia"/>
</corrections>
