// A rectangle of 2 by 1 less a square of side 0.5. The group "left" overlaps both of the others.
Point(1) = {0, 0, 0}; Point(2) = {2, 0, 0}; Point(3) = {2, 1, 0}; Point(4) = {0, 1, 0};
Point(5) = {0.5, 0.25, 0}; Point(6) = {1, 0.25, 0}; Point(7) = {1, 0.75, 0}; Point(8) = {0.5, 0.75, 0};
For k In {1:4}
  Line(k) = {k, k % 4 + 1};
  Line(k + 4) = {k + 4, k % 4 + 5};
EndFor
Curve Loop(1) = {1:4}; Curve Loop(2) = {5:8}; Plane Surface(1) = {1, 2};
Physical Curve("outer wall", 1) = {1:4}; Physical Curve("hole", 2) = {5:8}; Physical Curve("left", 3) = {4, 8};
Physical Surface("water", 1) = {1}; Physical Surface("all", 2) = {1};
Mesh.MeshSizeMin = 1; Mesh.MeshSizeMax = 1;
