<corrections>
  <!-- The mark of a quotation is no comment. -->
  <style id="blockquote-marker" map-to="def:list-marker"/>
  <context id="markdown" include="markdown@installed">
    <context style="comment" start="&lt;!--" end="-->" colours="def:in-comment"/>
  </context>
</corrections>
