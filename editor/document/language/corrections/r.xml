<corrections>
  <context id="r" include="shared:hash-comment shared:long-double shared:long-single shared:quoted-name"
           colours="r@installed">
    <context style="string" start="\b[rR]([&quot;'])(-*)\(" end="\)\%{2@start}\%{1@start}"/>
    <context style="string" start="\b[rR]([&quot;'])(-*)\[" end="\]\%{2@start}\%{1@start}"/>
    <context style="string" start="\b[rR]([&quot;'])(-*)\{" end="\}\%{2@start}\%{1@start}"/>
    <context match="%[^%\s]*%"/>
  </context>
</corrections>
