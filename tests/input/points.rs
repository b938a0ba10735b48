//! Lists of points in every layout.

use super::*;

fn points(variables: &str, text: &str) -> Result<Vec<String>, InputError> {
    let mut problem = read(&format!("variables {variables}\n1"));
    problem.add_points(&Source::from(text)).map(|()| points_of(&problem))
}

#[test]
fn every_layout_gives_the_same_points() {
    let files = ["cusp.poly", "main_data", "cusp.phc", "finite_solutions", "points.csv"].map(sample);
    let texts = [
        "2\n\n1/1000 0;\n-1/500 1/2000;\n\n3/8 0;\n4 0;",
        "2\n\n7\n0.001 0\n-0.002 0.0005\n\n12\n0.375 0\n4 0\n",
        "variables y, x\npoint -0.002 + 5e-4i, 1e-3\nPOINT (4, 3/8)",
        "2-element Vector{Vector{ComplexF64}}:\n [0.001 + 0.0im, -0.002 + 0.0005im]\n [0.375 + 0.0im, 4.0 - 0.0im]",
        "Vector{ComplexF64}[ComplexF64[0.001, -0.002 + 0.0005im], [3//8, 4]]",
        "{x = .1e-2, y = -.2e-2+.5e-3*I}, {y = 4., x = .37\\\n5}",
        "sols = {{y -> -2.`16.*^-3 + 5.*^-4 I, x -> 0.001}, {x -> 3/8, y -> 4}};",
        "[{y: -0.002 + 0.0005*I, x: 0.001}, {'x': 0.375, 'y': (4+0j)}]",
        "[[x == 0.001, y == -0.002 + 0.0005*I], [x == (3/8), y == 4]]",
        "[(0.001, -0.002 + 0.0005*I), (Rational(3, 8), 4)]",
        "{{.001, toCC(-.2p53e-2,.5p53e-3)}, {.375, 4+0*ii}}",
        "[0.001 -0.002+0.0005i; 0.375 4]",
        "array([[ 0.001+0.j    , -0.002+0.0005j],\n       [ 0.375+0.j    ,  4.   +0.j    ]])",
        "x = 0.001, y = -0.002 + 0.0005*I\ny = 4, x = 0.375",
        "0.001,-0.002+0.0005i\n0.375,4",
        "# y x\n-0.002+0.0005j 0.001\n4 0.375",
        "```csv\nY,X\n-0.002+0.0005j,0.001\n4,0.375\n```",
        "0.001 -0.002+0.0005i\n0.375 4",
        "(0.001+0j),(-0.002+0.0005j)\n(0.375+0j),(4+0j)",
        "sep=;\n\"y\";\"x\"\n-0,002+0,0005i;0,001\n;\n4;0,375\n",
        ",Re(x),Im(x),Re(y),Im(y)\n0,0.001,0,-0.002,0.0005\n1,0.375,0,4,0",
        "path,x,y\n1,0.001,-0.002+0.0005i\n2,0.375,4\nTotal,0.376,3.998+0.0005i\nMean:,,",
        "path,x,y\n-,-,-\n1,0.001,-0.002+0.0005i\n2,0.375,4",
        "x,y\nmm,m/s\n0.001,-0.002+0.0005i\n0.375,4",
        ",mm,\npath,x [mm],y (s)\n1,0.001,-0.002+0.0005i\n2,0.375,4",
        "Values of x and y\nx y\n0.001 -0.002+0.0005i\n0.375 4",
        "x,,y,\nre,im,re,im\n0.001,0,-0.002,0.0005\n0.375,0,4,0",
        "x y\nre im re im\n0.001 0 -0.002 0.0005\n0.375 0 4 0",
        "real;;imag;\nx;y;x;y\n0.001;-0.002;0;0.0005\n0.375;4;0;0",
        "Endpoints of run 7\nx\ty\n1E-3\t-0.002+0.0005*I\n0.375\t4",
    ];
    for text in files.iter().map(String::as_str).chain(texts) {
        assert_eq!(points("x, y", text).unwrap_or_else(|error| panic!("{text}: {error}")), CUSP_POINTS, "{text}");
    }
}

#[test]
fn single_points_and_single_variables() {
    for text in [
        "[1; -2; 3i]",
        "Matrix([[1], [-2], [3*I]])",
        "x =\n\n   1.0e+03 *\n\n   0.001 + 0i\n  -0.002 + 0i\n 0 + 0.003i",
        "(1, -2, 3*I)",
        "z = 3i\nx = 1\ny = -2",
    ] {
        assert_eq!(points("x, y, z", text).unwrap(), ["1, -2, 3*I"], "{text}");
    }
    for text in ["[1, 2.5]", "1\n2.5", "{{x -> 1}, {x -> 2.5}}", "2\n1 0\n2.5 0", "x\n1\n2.5"] {
        assert_eq!(points("x", text).unwrap(), ["1", "2.5"], "{text}");
    }
    assert_eq!(points("x_1, x_2", "{x[2] -> 1, Subscript[x, 1] -> 0}").unwrap(), ["0, 1"]);
    assert_eq!(points("x, y", "[0, [1,\n[[[1 / 2^2, 3 / 2^2], [-1, -1]]]]]:").unwrap(), ["0.5, -1"]);
    for empty in ["0      \n\n", "[]", "{}", "x,y"] {
        assert!(points("x, y", empty).unwrap().is_empty());
    }
}

#[test]
fn coordinates_are_exact() {
    let mut problem = read("variables x, y\nx\ny");
    problem.add_exact_point("1/3 - 2/7*I, 0.12345678901234567890123456789e-500").unwrap();
    problem.add_exact_point("sqrt(2), 0").unwrap();
    problem.add_exact_point("1.5 + -2*I, -3*I + -0.25").unwrap();
    let found = points_of(&problem);
    assert_eq!(found[2], "1.5-2*I, -0.25-3*I");
    assert_eq!(found[0], "1/3-2/7*I, 1.2345678901234567890123456789e-501");
    let root = serde_json::to_value(&problem).unwrap()["points"][1][0][0]
        .as_str()
        .unwrap()
        .parse::<malachite::Rational>()
        .unwrap();
    let error = &root * &root - malachite::Rational::from(2);
    assert!(&error * &error < malachite::Rational::from(1) >> 2000u32);
}

#[test]
fn faults_are_named_and_add_nothing() {
    let cases = [
        ("", "no points"),
        ("1\n\n1 0\n2 0\n3 0", "has 3 coordinates"),
        ("3\n\n1 0\n2 0\n\n3 0\n4 0", "announces 3 points"),
        ("1\n\n1,5 0\n2 0", "not a comma"),
        ("1\n\n1 0\ntwo 0", "'two'"),
        ("0,5,1,5", "need a header"),
        ("x,y\n0,5,1,5", "not a comma"),
        ("x;y\n1,234;2,000", "thousands"),
        ("x;y\n1,5;2.5", "thousands"),
        ("x,z\n1,2", "no value is given for 'y'"),
        ("x,y\n(1.5),2", "negative numbers"),
        ("x,y\n2,#12\n1,2", "not a number"),
        ("{x -> 1, z -> 2}", "'z' is not one of"),
        ("{x -> 1, x -> 2}", "given twice"),
        ("{x -> 1, 2}", "has a name, or none"),
        ("{x -> y, y -> 2}", "not a finite number"),
        ("[[1, 2], [3]]", "1 coordinate"),
        ("[1 + 2i, 3]'", "transpose"),
        ("[1.0, 2.0]\n ⋮\n[3.0, 4.0]", "left out"),
        ("3-element Vector{Vector{Float64}}:\n [1.0, 2.0]\n [3.0, 4.0]", "announces 3"),
    ];
    for (text, cause) in cases {
        let mut problem = read("variables x, y\nx\ny");
        assert_refused(text, problem.add_points(&Source::from(text)), cause);
        assert_eq!(problem.point_count(), 0);
    }
}
