<corrections>
  <context id="nsis" include="shared:block-comment" colours="nsis@installed">
    <context style="comment" start=";|(?&lt;!\S)#" end-at-line-end="true" colours="def:in-comment"/>
    <context style="string" start="(?&lt;!\w)([&quot;'`])" end="\%{1@start}" end-at-line-end="true"
             include="shared:line-break">
      <context style="special-char" match="\$\\.|\$\$"/>
      <context class="code" style="identifier" match="\$(?:\w+|\{\w+\})"/>
    </context>
  </context>
</corrections>
