//! Systems pasted from computer algebra systems.

use super::*;

#[test]
fn every_dialect_gives_the_same_system() {
    let texts = [
        // Maple
        "restart: with(Groebner):\nsys := [x**3 = y^2, y-.5*x^2+Float(20,-1)*x*\\\ny];  # cusp",
        "f := x^3-y^2:\ng := y\n -(1/2)*x^2+2*x*y:\nF := {f, g}:",
        // Mathematica
        "(* cusp, x = 1 *) {x^3 == y^2, y - 5.`20.*^-1 x^2 + 2 x y == 0}",
        "x^3 == y^2 && y(1 + 2x) == x^2/2",
        "Out[3]= {x^3 - y^2, y - 1/2 x^2 + 2 x y}",
        // SymPy
        "from sympy import symbols, Eq\nx, y = symbols('x y')\neqs = [Eq(x**3, y**2), y - Rational(1, 2)*x**2 + 2*x*y]",
        "Matrix([[x**3 - y**2], [-x**2/2 + 2*x*y + y]])",
        "(x**3 - y**2, -x**2/2 + 2*x*y + y)",
        // Sage
        "Ideal (x^3 - y^2, -1/2*x^2 + 2*x*y + y) of Multivariate Polynomial Ring in x, y over Rational Field",
        "R.<x,y> = PolynomialRing(QQ)\nI = R.ideal(x^3 - y^2, y - x^2/2 + 2*x*y)",
        // Macaulay2
        "R = QQ[x,y, MonomialOrder => Lex] -- two variables\nI = ideal(x^3-y^2,y-(1/2)*x^2+2*x*y) -- x",
        "matrix {{x^3-y^2, y-.5p53*x^2+.2p53e1*x*y}}",
        // Singular
        "ring r = 0, (x,y), ds; // local\npoly f = x3-y2;\nideal I = f, y\n-1/2x2+2xy;",
        "I[1]=x3-y2\nI[2]=-1/2x2+2xy+y",
        "_[1]=x^3-y^2\n_[2]=-1/2*x^2+2*x*y+y",
        // MATLAB
        "syms x y real\neqs = [x.^3 == y.^2 % first\n y - 0.5.*x^2 + ... more\n 2*x*y];",
        "F = @(x, y) [x^3 - y^2; y + (1i)^2*x^2./2 + 2*x*y]",
        // Julia
        "using HomotopyContinuation\n@var x y\nF = System([x^3 - y^2, y - 1//2*x^2 + 2x*y])",
        "@var y x\nf = [x^3 - y^2, y + 0.5im^2*x^2 + 2(x*y)]\nF = System(f; variables = [x, y])",
        // Typed by hand
        "x^3 = y^2, y + 2*x*y = x^2/2",
        "x^3 - y^2;\ny - x^2/2 + 2*x*y;",
        "x³ − y²\ny − 5×10⁻¹·x² + 2·x·y",
    ];
    for text in texts {
        assert_system(&read(text), &["x", "y"], &CUSP);
    }
}

#[test]
fn indices_are_flattened_and_sorted() {
    for text in [
        "{x[10]^2 - x[2], x[2]*x[10]}",
        "{Subscript[x, 10]^2 == Subscript[x, 2], Subscript[x, 2] Subscript[x, 10] == 0}",
        "x(10)^2-x(2),\nx(2)*x(10)",
        "[x₁₀^2 - 1x₂, x₂*x₁₀]",
    ] {
        assert_system(&read(text), &["x2", "x10"], &["x10^2 - x2", "x2*x10"]);
    }
    assert_system(&read("ideal(a_(1,2)-a_(1,1), a_(1,1)^2)"), &["a_1_1", "a_1_2"], &["a_1_2 - a_1_1", "a_1_1^2"]);
    assert_system(&read("ring r=0,(x(1..2)),dp; ideal I=x(2),x(1)^2;"), &["x1", "x2"], &["x2", "x1^2"]);
    assert_system(&read("R = CC[x_1..x_2]; {x_2, x_1 - ii}"), &["x_1", "x_2"], &["x_2", "x_1 - I"]);
    assert_system(&read("@var x[1:2]\n[x[2], x[1] - im]"), &["x1", "x2"], &["x2", "x1 - I"]);
}

#[test]
fn numbers_keep_each_tools_meaning() {
    let cases = [
        ("syms x\n[x - 1/2i]", "x + I/2"),
        ("syms x\n[x - 2i^2]", "x + 4"),
        ("@var x\n[x - 2im^2]", "x + 2"),
        ("{x - 1/2 I == Sqrt[8]}", "x - I/2 - sqrt(8)"),
        ("F := [x - 3*2^(1/2)]:", "x - 3*sqrt(2)"),
        ("x - √2", "x - sqrt(2)"),
        ("[x**2 - 2.5j]", "x^2 - 2.5*I"),
        ("ideal(x - toCC(.1p53e1,-.2p53e1))", "x - 1 + 2*I"),
        ("ring r=(complex,30,j),(x),dp; ideal I=(1.5+j*2)*x2-1.0e-2;", "(1.5 + 2*I)*x^2 - 0.01"),
        ("ring r=(0,a),x,dp; minpoly=a2+1; ideal I=x2-a;", "x^2 - I"),
    ];
    for (text, equation) in cases {
        assert_system(&read(text), &["x"], &[equation]);
    }
}

#[test]
fn declarations_settle_doubtful_names() {
    assert_system(&read("ring r=0,(e,i),dp; ideal I=2e3-i,i2;"), &["e", "i"], &["2*e^3 - i", "i^2"]);
    assert_system(&read("ring r=0,(x3,y),dp; ideal I=x3-y,y;"), &["x3", "y"], &["x3 - y", "y"]);
    assert_system(&read("syms S I\n[S*I - i, I]"), &["S", "I_"], &["S*I_ - I", "I_"]);
    assert_system(&read("F = @(y, x) [x - 1; y]"), &["y", "x"], &["x - 1", "y"]);
    assert_system(&read("y = x^2, x*y - im"), &["x", "y"], &["y - x^2", "x*y - I"]);
    assert_system(&read("[d - e, d*e]"), &["d", "e"], &["d - e", "d*e"]);
    let with = |names: &[&str], text| Reader::default().variables(names.iter().copied()).read(&Source::from(text));
    assert_system(&with(&["y", "x"], "[x - i, y]").unwrap(), &["y", "x"], &["x - I", "y"]);
    assert_system(&with(&["x, i"], "[x - i, x]").unwrap(), &["x", "i"], &["x - i", "x"]);
    assert_refused("", with(&["y", "x"], "syms x y\n[x, y]"), "declares the variables x, y");
    assert_system(&read_as("x3-yz,y2,z", Format::Singular).unwrap(), &["x", "y", "z"], &["x^3 - y*z", "y^2", "z"]);
    assert_system(&read_as("[x - i]", Format::Matlab).unwrap(), &["x"], &["x - I"]);
}

#[test]
fn ambiguities_are_refused_with_their_cause() {
    assert_all_refused(&[
        ("[x^2 + i, y, x*y]", "'i' may be a variable"),
        ("[x - e, x*y, y]", "'e' may be a variable"),
        ("{x - pi == 0, x == 3}", "write Pi"),
        ("{x - 1e-8 == 0}", "1*^-8"),
        ("x3-yz, y3-xz, z3-xy", "more names"),
        ("2x3-y, y", "monomial"),
        ("2 x^2;\ny;", "operator is missing"),
        ("x^2 + 2*x*y\n- 1", "has no variable"),
        ("I[1]=x2-y3\nI[2]=x2+y3", "short notation"),
        ("ring r=0,(x,y),dp; ideal I=2x^3,y;", "whole short monomial"),
        ("ring r=0,(x,y),dp; ideal I=xy^2,y;", "whole short monomial"),
        ("ring r=0,x,dp; ideal I=x-3/2^2;", "p/q as one number"),
        ("ring r=32003,(x,y),dp; ideal I=x,y;", "characteristic 0"),
        ("R = ZZ/101[x,y]; ideal(x,y)", "characteristic 0"),
        ("Ideal (x, y) of Multivariate Polynomial Ring in x, y over Finite Field of size 7", "characteristic 0"),
        ("[x(1) - x, x]", "an index or a factor"),
        ("[x(y + 1), y]", "no known function"),
        ("[x[1] - x1, x1]", "both be read as 'x1'"),
        ("[x - 0,5*y, y^2]", "decimal comma"),
        ("[1/2x - y, y]", "whether this factor divides"),
        ("syms x y\n[x -y, x + y]", "a blank may separate"),
        ("[x - y % 2, y]", "'%'"),
        ("[x --y\n, y]", "'--'"),
        ("[x - y // y\n, y]", "'//'"),
        ("[x^2 + … + y, y]", "left out"),
        ("F = [x, y]\nG = [x - 1, y]", "second list"),
        ("[a*x - y, y^2]", "more names"),
        ("syms x y\nf = x - y\nx + y", "or be an equation"),
        ("y = x^2 + im\nx*y", "or be an equation"),
        ("x[1]=x[2]^2, x[1]*x[2]-1", "both the list and a variable"),
        ("ideal(x - toCC(,2))", "argument is missing"),
        ("ideal(x - toCC(1*,2))", "incomplete"),
    ]);
}

#[test]
fn each_dialect_has_its_own_precedence() {
    assert_all_read(&[
        ("@var x\n[x - 1/-2im]", "variables x; x - 1/(-2*I)"),
        ("@var x\n[x/-1//3]", "variables x; x/(-1/3)"),
        ("@var x\n[x/2^2//3]", "variables x; x/(2^2/3)"),
        ("@var x\n[1/2x - 2^3x + 2^3^2]", "variables x; 1/(2*x) - 2^(3*x) + 2^(3^2)"),
        ("@var x y\n[x^2\n - y]", "variables x, y; x^2; -y"),
        ("@var x y\n[y, x^2\n - y]", "variables x, y; y; x^2 - y"),
        ("x = symbols('x')\n[x**2**3 - 2**-x**2]", "variables x; x^(2^3) - 2^(-x^2)"),
        ("{x^2^3 == 1/2 x}", "variables x; x^(2^3) = 1/2*x"),
        ("syms x\n[x^2^3 - 1./x]", "variables x; (x^2)^3 - 1/x"),
        ("R = QQ[x]; ideal(x^2^3 - 1)", "variables x; (x^2)^3 - 1"),
        ("variable_group x; function f; f = x^2^3 - x/-2*x; END;", "variables x; (x^2)^3 - x/-2*x"),
        ("ring r=0,x,dp; poly p = 7; ideal I = x - p/2 + (8)/2;", "variables x; x - 7/2 + (8)/2"),
    ]);
}

#[test]
fn what_a_tool_computes_in_another_way_is_refused() {
    assert_all_refused(&[
        ("ring r=0,x,dp; ideal I = x - (3+4)/2;", "as integers"),
        ("ring r=0,x,dp; int n = 7; ideal I = x - n/2;", "as integers"),
        ("ring r=0,x,dp; ideal I = x - 2^40;", "32-bit"),
        ("ring r=0,x,dp; ideal I = x/2/3 - 1;", "p/q as one number"),
        ("ring r=0,(x,y),dp; ideal I = (x2+y)/x, y;", "drops the remainder"),
        ("ring r=0,x,dp; ideal I = x - number(x + 1);", "drops every term"),
        ("ring r=0,(x,y),dp; ideal I = x, y; I[3] = x + y - 1;", "changes a list"),
        ("syms x\nF = [x^2 - 1]\nF = x - 3\nsolve(F)", "changes a list"),
        ("ring r=integer,x,dp; ideal I = x/2 - 1;", "drops the remainder"),
        ("ring r=(integer,12),x,dp; ideal I = x;", "characteristic 0"),
        ("ring r=0,x,dp; ring s=0,y,dp; ideal I = y;", "second ring"),
        ("@var x\n[x - 10^20]", "overflows Julia"),
        ("@var x f1\n[x - 2f1, f1]", "one number"),
        ("@var x y\nf = x^2\n + y\n[f, y]", "does not join"),
        ("x = symbols('x')\n[x - (2^3)]", "exclusive or"),
        ("x = symbols('x')\n[x - Integer(2.5)]", "rounds"),
        ("R = CC[x]; ideal(x - exp(1)^2)", "after the power"),
        ("R = QQ[x,y]; ideal(x**y + 1)", "kind of product"),
        ("R = QQ[x,y]; ideal(x) + y", "nothing after it"),
        ("R = QQ[x,y, SkewCommutative => true]; ideal(x*y, y)", "'SkewCommutative'"),
        ("K.<a> = NumberField(t^2 + 1)\n[a]", "polynomial ring"),
        ("{x--y == 0, y == 1}", "doubled sign"),
        ("F := Vector(2, [x, y]):", "one list"),
        ("F := [x - log[10](2), x]:", "no known function"),
        ("F := [x^2^3]:", "ambiguous"),
        ("f := x^2: tol := 1e-8:", "has no variable"),
        ("[x^2, y^3], [x, y]", "may hold the variables"),
        ("{{x^2, y^3}, {x, y}}", "may hold the variables"),
        ("[x^2\n - y]", "a blank may separate"),
        ("[1/-2x - y, y]", "whether this factor divides"),
        ("[2^3x - y, y]", "in the exponent"),
        ("[x - abs(2), x]", "no known function"),
        ("[x^2 < 1, x]", "inequalities"),
        ("#field characteristic: 101\n[x^2 + 5]:", "modulo a prime"),
    ]);
}

#[test]
fn a_guessed_order_takes_only_named_coordinates() {
    let mut problem = read("[x - t, t^2]");
    assert_refused("", problem.add_exact_point("1, 2"), "--variables");
    problem.add_exact_point("x = 1, t = 2").unwrap();
    assert_system(&problem, &["t", "x"], &["x - t", "t^2"]);
    assert_eq!(points_of(&problem), ["2, 1"]);
}
