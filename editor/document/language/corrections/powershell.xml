<corrections>
  <context id="powershell" include="shared:plain-single" colours="powershell@installed">
    <context style="comment" start="&lt;#" end="#>" colours="def:in-comment"/>
    <context style="comment" start="(?&lt;![-\w/\\.:=])#" end-at-line-end="true" colours="def:in-comment"/>
    <context match="`.|\$\{[^}]*\}"/>
    <context style="string" start="@'\s*$" end="^'@"/>
    <context style="string" start='@"\s*$' end='^"@' include="in-string"/>
    <context style="string" start='["“„]' end='["“”]' include="in-string"/>
  </context>
  <context id="in-string">
    <context style="special-char" match="`."/>
    <context class="code" style="special-char" start="\$\(" end="\)" include="nested powershell"/>
    <context class="code" style="identifier" match="\$(?:\{[^}]*\}|\w+(?::\w+)?)"/>
  </context>
  <context id="nested" start="\(" end="\)" include="nested powershell"/>
</corrections>
