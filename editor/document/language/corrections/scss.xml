<corrections>
  <context id="scss" include="css:tokens shared:slash-comment">
    <context style="string" start='"' end='"' end-at-line-end="true" include="in-string"/>
    <context style="string" start="'" end="'" end-at-line-end="true" include="in-string"/>
    <context style="string" start="(?&lt;=url\()(?=(?:\w+:)?//)" end="(?=\))" end-at-line-end="true"
             include="in-string"/>
  </context>
  <context id="in-string" include="shared:escapes">
    <context class="code" style="special-char" start="#\{" end="\}" include="scss"/>
  </context>
</corrections>
