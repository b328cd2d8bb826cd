<corrections>
  <context id="maxima" include="shared:nesting-comment shared:long-double" colours="maxima@installed"/>
</corrections>
