<corrections>
  <context id="matlab" colours="matlab@installed">
    <context ref="block"/>
    <context style="comment" start="%|\.\.\." end-at-line-end="true" colours="def:in-comment"/>
    <context style="string" match='"(?:[^"]|"")*+"'/>
    <!-- After an operand, a quote transposes. -->
    <context style="string" match="(?&lt;![\w)\]}.'])'(?:[^']|'')*+'"/>
  </context>
  <context id="block" style="comment" start="^\s*%\{\s*$" end="^\s*%\}\s*$" include="block"/>
</corrections>
