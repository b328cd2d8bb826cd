<corrections>
  <context id="ini" colours="ini@installed">
    <context style="comment" start="(?&lt;!\S);|^\s*#" end-at-line-end="true"
             colours="def:in-comment"/>
    <context style="string" match="(?&lt;!\w)(?:&quot;(?:[^&quot;\\]|\\.)*+&quot;|'[^']*')"/>
  </context>
</corrections>
