<corrections>
  <context id="awk" include="shared:hash-comment shared:double" colours="awk@installed">
    <context ref="shared:division"/>
    <context style="string" match="/(?:[^\\/\[]|\\.|\[(?:[^\]\\]|\\.)*+\])++/"/>
  </context>
</corrections>
