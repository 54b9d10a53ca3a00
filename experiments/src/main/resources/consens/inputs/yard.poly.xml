<additional>
  <!-- A block of 20 m by 10 m, and one in the shape of a U whose arms are 5 m thick. -->
  <poly id="block" type="building" shape="490,495 510,495 510,505 490,505"/>
  <poly id="u" type="building" shape="0,0 30,0 30,20 25,20 25,5 5,5 5,20 0,20"/>
</additional>
