<corrections>
  <context id="tera" include="html:html"/>
  <replace id="html:embedded-lang-hook" ref="tags"/>
  <replace id="css:embedded-lang-hook" ref="tags"/>
  <replace id="js:embedded-lang-hooks" ref="tags"/>
  <context id="tags">
    <context class="comment" style="comment" start="\{#" end="#\}" colours="def:in-comment"/>
    <context class="code" style="preprocessor" start="\{[{%]" end="[}%]\}" include="shared:template-tag"
             colours="tera-block:*@installed"/>
  </context>
</corrections>
