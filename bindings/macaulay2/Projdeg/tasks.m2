-- A function for each row of the library's table of tasks.

-- BEGIN generated: tasks. To refresh them: PROJDEG_BLESS=1 cargo test --test generated

export "projdegDegrees"
projdegDegrees = newTask {
    "name" => "projdegDegrees", "word" => "degrees", "number" => 0,
    "title" => "projective degrees", "shape" => "list",
    "about" => "The projective degrees of the rational map given by the ideal's forms of degree d, the highest degree of a generator. In a product or a toric variety they are multidegrees. With an enclosing scheme Y, the map is restricted to Y.",
    "spaces" => {"projective", "toric"},
    "extras" => {"inside", "paper", "numerical", "certify"},
    "keys" => {"projective_degrees"}}

export "projdegPolarDegrees"
projdegPolarDegrees = newTask {
    "name" => "projdegPolarDegrees", "word" => "polar", "number" => 1,
    "title" => "polar degrees", "shape" => "list",
    "about" => "The projective degrees of the gradient map of a hypersurface, given by one generator.",
    "spaces" => {"projective"},
    "extras" => {"paper", "numerical", "certify"},
    "keys" => {"polar_degrees"}}

export "projdegSegre"
projdegSegre = newTask {
    "name" => "projdegSegre", "word" => "segre", "number" => 2,
    "title" => "Segre class", "shape" => "class",
    "about" => "The Segre class of the scheme X, pushed forward to the ambient space. With an enclosing scheme Y it is s(X, Y).",
    "spaces" => {"projective", "toric"},
    "extras" => {"inside", "paper", "numerical", "certify"},
    "keys" => {"segre"}}

export "projdegFulton"
projdegFulton = newTask {
    "name" => "projdegFulton", "word" => "fulton", "number" => 3,
    "title" => "Chern-Fulton class", "shape" => "class",
    "about" => "The Chern-Fulton class. For a smooth scheme it is the Chern class.",
    "spaces" => {"projective", "toric"},
    "extras" => {"inside", "paper", "numerical", "certify"},
    "keys" => {"chern_fulton"}}

export "projdegCSM"
projdegCSM = newTask {
    "name" => "projdegCSM", "word" => "csm", "number" => 4,
    "title" => "CSM class", "shape" => "class",
    "about" => "The Chern-Schwartz-MacPherson class. It also gives the Euler characteristic, and in P^n those of general linear sections.",
    "spaces" => {"projective", "toric"},
    "extras" => {"inside", "complement", "smooth", "paper", "numerical", "certify", "parametrization", "nonzero"},
    "keys" => {"csm"}}

export "projdegEuler"
projdegEuler = newTask {
    "name" => "projdegEuler", "word" => "euler", "number" => 5,
    "title" => "Euler characteristic", "shape" => "number",
    "about" => "The topological Euler characteristic. This can be far cheaper than the whole CSM class.",
    "spaces" => {"projective", "toric", "affine", "torus"},
    "extras" => {"inside", "complement", "smooth", "paper", "numerical", "certify", "parametrization", "nonzero"},
    "keys" => {"euler"}}

export "projdegMultiplicity"
projdegMultiplicity = newTask {
    "name" => "projdegMultiplicity", "word" => "multiplicity", "number" => 6,
    "title" => "multiplicity", "shape" => "number",
    "about" => "The multiplicity of an enclosing scheme Y along the subvariety X that the generators cut out of it.",
    "spaces" => {"projective", "toric"},
    "extras" => {"inside", "onlyinside"},
    "keys" => {"multiplicity"}}

export "projdegCount"
projdegCount = newTask {
    "name" => "projdegCount", "word" => "count", "number" => 7,
    "title" => "solutions", "shape" => "number",
    "about" => "The number of solutions in affine space or the torus, counted with multiplicity. If a point is given, it is the multiplicity of that solution: the length of the local ring.",
    "spaces" => {"affine", "torus"},
    "extras" => {"inside", "nonzero", "point"},
    "keys" => {"count"}}

export "projdegMLDegree"
projdegMLDegree = newTask {
    "name" => "projdegMLDegree", "word" => "ml-degree", "number" => 8,
    "title" => "ML degree", "shape" => "number",
    "about" => "The maximum likelihood degree of a statistical model. In P^n the coordinates are scaled to add up to 1. In affine space and the torus no such equation is added.",
    "spaces" => {"projective", "affine", "torus"},
    "extras" => {"inside", "numerical", "parametrization"},
    "keys" => {"ml_degree"}}

export "projdegEDDegree"
projdegEDDegree = newTask {
    "name" => "projdegEDDegree", "word" => "ed-degree", "number" => 9,
    "title" => "ED degree", "shape" => "number",
    "about" => "The Euclidean distance degree of an affine variety, or of the cone over a projective one.",
    "spaces" => {"projective", "affine"},
    "extras" => {"inside", "numerical", "parametrization", "metric"},
    "keys" => {"ed_degree"}}

export "projdegGenericEDDegree"
projdegGenericEDDegree = newTask {
    "name" => "projdegGenericEDDegree", "word" => "generic-ed-degree", "number" => 10,
    "title" => "generic ED degree", "shape" => "number",
    "about" => "The Euclidean distance degree with a general weight for each coordinate.",
    "spaces" => {"projective", "affine"},
    "extras" => {"inside", "smooth", "smoothbase", "numerical", "parametrization"},
    "keys" => {"generic_ed_degree"}}

export "projdegConormal"
projdegConormal = newTask {
    "name" => "projdegConormal", "word" => "conormal", "number" => 11,
    "title" => "conormal degrees", "shape" => "list",
    "about" => "The n multidegrees of the conormal variety of a variety in P^n. Of those that are not zero, the first is the degree of the dual variety, and the last is the degree of the variety itself.",
    "spaces" => {"projective"},
    "extras" => {"inside", "smooth", "numerical", "parametrization"},
    "keys" => {"conormal_degrees"}}

export "projdegMather"
projdegMather = newTask {
    "name" => "projdegMather", "word" => "mather", "number" => 12,
    "title" => "Chern-Mather class", "shape" => "class",
    "about" => "The Chern-Mather class. For a smooth variety it is the Chern class.",
    "spaces" => {"projective"},
    "extras" => {"inside", "smooth", "numerical", "parametrization"},
    "keys" => {"chern_mather"}}

export "projdegObstruction"
projdegObstruction = newTask {
    "name" => "projdegObstruction", "word" => "obstruction", "number" => 13,
    "title" => "Euler obstruction", "shape" => "number",
    "about" => "The local Euler obstruction at a point. It is 1 at a smooth point, and 0 off the variety.",
    "spaces" => {"projective", "affine"},
    "extras" => {"inside", "point", "onlyatpoint", "smooth", "smoothbase", "numerical", "parametrization"},
    "keys" => {"euler_obstruction"}}

export "projdegMap"
projdegMap = newTask {
    "name" => "projdegMap", "word" => "map", "number" => 14,
    "title" => "map", "shape" => "record",
    "about" => "The degree of a rational map, and the degree and dimension of its image. The map is given by a parametrization, or else its coordinates are the generators and its source is P^n or an enclosing variety. Its degree is 0 if the fibres are not finite.",
    "spaces" => {"projective"},
    "extras" => {"inside", "numerical", "parametrization"},
    "keys" => {"map_degree", "image_degree", "image_dimension"}}

export "projdegMilnor"
projdegMilnor = newTask {
    "name" => "projdegMilnor", "word" => "milnor", "number" => 15,
    "title" => "Milnor numbers", "shape" => "list",
    "about" => "The Milnor numbers of an isolated complete intersection singularity at a point. The list has 1, then the Milnor numbers of general linear sections of rising dimension, and last that of the singularity itself.",
    "spaces" => {"affine", "projective", "torus"},
    "extras" => {"inside", "point", "onlyatpoint"},
    "keys" => {"milnor_numbers"}}

export "projdegLe"
projdegLe = newTask {
    "name" => "projdegLe", "word" => "le", "number" => 16,
    "title" => "Le numbers", "shape" => "list",
    "about" => "The Le numbers lambda^0, .., lambda^(n-1) at a point of a hypersurface, given by one generator. They are taken in general coordinates, and the singularity need not be isolated.",
    "spaces" => {"affine", "projective", "torus"},
    "extras" => {"point", "onlyatpoint"},
    "keys" => {"le_numbers"}}

export "projdegSegreNumbers"
projdegSegreNumbers = newTask {
    "name" => "projdegSegreNumbers", "word" => "segre-numbers", "number" => 17,
    "title" => "Segre numbers", "shape" => "list",
    "about" => "The Segre numbers e_1, .., e_n of the ideal at a point. At an isolated zero the last is the Hilbert-Samuel multiplicity.",
    "spaces" => {"affine", "projective", "torus"},
    "extras" => {"point", "onlyatpoint"},
    "keys" => {"segre_numbers"}}

export "projdegDiscriminant"
projdegDiscriminant = newTask {
    "name" => "projdegDiscriminant", "word" => "discriminant", "number" => 18,
    "title" => "Euler discriminant", "shape" => "factors",
    "about" => "The Euler discriminant: each irreducible polynomial in the parameters on whose zeros the Euler characteristic differs from its general value, with the value there.",
    "spaces" => {"projective", "affine", "torus"},
    "extras" => {"complement", "nonzero", "onlywithparameters"},
    "keys" => {"discriminant"}}

-- END generated
