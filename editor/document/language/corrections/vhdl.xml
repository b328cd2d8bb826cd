<corrections>
  <context id="vhdl" include="shared:block-comment vhdl@installed"/>
</corrections>
