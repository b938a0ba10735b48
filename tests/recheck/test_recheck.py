"""The second checker on the frozen certificates, the forgeries and the specification's examples."""

import json
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

PROOFS = Path(__file__).resolve().parents[2] / "proofs"
sys.path.insert(0, str(PROOFS))

from rechecker.check import check  # noqa: E402
from rechecker.verdict import WORK, MalformedError, RefusalError  # noqa: E402

CERTIFICATES = sorted(PROOFS.glob("certificates/*.json"))
FORGERIES = sorted(PROOFS.glob("forgeries/*.json"))


def verdict(data: bytes, work: int = WORK) -> str:
    try:
        check(data, work)
    except MalformedError:
        return "malformed"
    except RefusalError as refusal:
        return refusal.hypothesis
    return "accepted"


def simple_root(equation: str, center: str, radius: str = "1e-6") -> bytes:
    claim = {
        "statement": {"root": {"radius": radius, "local_hilbert_function": [1]}},
        "proof": {"krawczyk": {"radius": radius, "precision": 53}},
        "inequalities": [],
    }
    result = {"points": [], "center": [[center, "0"]], "claims": [claim]}
    record = {"fatpoint_certificate": 1, "variables": ["x"], "equations": [equation], "results": [result]}
    return json.dumps(record).encode()


class Files(unittest.TestCase):
    def test_every_frozen_certificate_is_accepted(self) -> None:
        self.assertTrue(CERTIFICATES)
        for path in CERTIFICATES:
            with self.subTest(path.name):
                self.assertEqual(verdict(path.read_bytes()), "accepted")

    def test_every_forgery_is_refused_for_the_reason_in_its_name(self) -> None:
        self.assertTrue(FORGERIES)
        for path in FORGERIES:
            with self.subTest(path.name):
                hypothesis = path.stem.split("--")[0]
                # With the whole limit, a forgery that is built to exhaust it takes half a minute and much memory.
                work = WORK // 10 if hypothesis == "format.work" else WORK
                self.assertEqual(verdict(path.read_bytes(), work), hypothesis)

    def test_the_examples_of_the_specification_are_accepted(self) -> None:
        pages = "".join(path.read_text(encoding="utf-8") for path in sorted(PROOFS.glob("*.md")))
        examples = re.findall(r'```json\n(\{\s*"fatpoint_certificate".*?)```', pages, re.DOTALL)
        self.assertGreaterEqual(len(examples), 3)
        for example in examples:
            with self.subTest(example[:120]):
                self.assertEqual(verdict(example.encode()), "accepted")

    def test_no_binary_floating_point_is_in_the_source(self) -> None:
        for path in PROOFS.glob("rechecker/**/*.py"):
            code = re.sub(r'""".*?"""|#[^\n]*|"[^"\n]*"', "", path.read_text(encoding="utf-8"), flags=re.DOTALL)
            self.assertIsNone(re.search(r"\b(float|complex|cmath|import math)\b|\d\.\d|\de-?\d", code), path.name)


class Equations(unittest.TestCase):
    def test_each_reading_has_its_root_and_no_other_is_taken(self) -> None:
        for equation, root in [
            ("-x^2 + 4", "2"),
            ("2/3*x = 2", "3"),
            ("x - 2^-2", "0.25"),
            ("x - -2^2", "-4"),
            ("x*I*I + 5*0^0", "5"),
            ("x/(1 + I) - (1 - I)", "2"),
            ("x/sqrt(2) - sqrt(9/2)", "3"),
            ("x - sqrt(-2)*sqrt(-8)", "-4"),
            ("(x - 1)^3 - 8", "3"),
            ("x^70 - 1", "-1"),
            ("exp(x) - 2", "0.69314718"),
            ("sin(x)", "3.14159265"),
            ("cos(2*x)", "0.78539816"),
            ("1/(2*x^3*(x + 1)) = 1/48", "2"),
            ("x^(4/2) - 1", "-1"),
            ("x^(-3/2) - 8", "0.25"),
            ("x^(1/3) - 2", "8"),
            ("2^x - 8", "3"),
            ("x^pi - 1", "1"),
            ("x - (-1)^(1/3) - (-1)^(-1/3)", "1"),
            ("x - log(-1)/I", "3.14159265"),
            ("x - acos(-1) - asin(-1)", "1.57079633"),
            ("x/sqrt(2)^3 - sqrt(2)", "4"),
            ("(" * 200 + "x - .5e1" + ")" * 200, "5."),
        ]:
            with self.subTest(equation[:30]):
                self.assertEqual(verdict(simple_root(equation, root)), "accepted")
                self.assertEqual(verdict(simple_root(equation, "1.125")), "krawczyk.contraction")

    def test_what_the_grammar_lacks_is_refused(self) -> None:
        deep = "(" * 201 + "x" + ")" * 201
        texts = ["", "x +", "2x", "x^2^3", "x/0", "x/(0*x)", "x^x", "0^x", "log(0)", "asin(2)", "x=1=2", "(x"]
        for equation in [*texts, "x)", "x\n", "y", "exp x", "x^100001", "(x^1000 + 1)^1000", deep]:
            with self.subTest(equation[:30]):
                self.assertEqual(verdict(simple_root(equation, "0")), "format.system")


class Limits(unittest.TestCase):
    def test_a_short_text_cannot_ask_for_huge_numbers(self) -> None:
        for equation, center in [("x - (3^1000)^100000", "1"), ("x", "1e999999"), ("exp(exp(x))", "1e6")]:
            with self.subTest(equation):
                self.assertEqual(verdict(simple_root(equation, center)), "format.work")

    def test_work_is_counted(self) -> None:
        self.assertEqual(verdict(simple_root("x - 1", "1"), work=50), "format.work")

    def test_deep_json_is_no_certificate(self) -> None:
        self.assertEqual(verdict(b"[" * 100_000), "malformed")


class Command(unittest.TestCase):
    def run_on(self, *names: str, text: bytes = b"") -> tuple[int, str]:
        command = [sys.executable, "recheck.py", *names]
        done = subprocess.run(command, cwd=PROOFS, input=text, capture_output=True, check=False)
        return done.returncode, (done.stdout + done.stderr).decode()

    def test_the_status_is_the_worst_of_the_files(self) -> None:
        good, forged = "certificates/krawczyk-regular.json", "forgeries/krawczyk.radius.json"
        self.assertEqual(self.run_on(good), (0, f"{good}: accepted: 1 by krawczyk\n"))
        status, output = self.run_on(forged, good)
        self.assertEqual(status, 1)
        self.assertIn("result 1, claim 1: hypothesis krawczyk.radius fails", output)
        self.assertEqual(self.run_on("forgeries/malformed--float.json", forged)[0], 2)
        self.assertEqual(self.run_on("absent.json")[0], 2)

    @unittest.skipUnless(sys.platform == "linux", "the limit on memory is enforced on Linux")
    def test_a_file_that_fills_the_memory_is_refused(self) -> None:
        status, output = self.run_on("--memory", "64", "-", text=b"[" + b"[]," * 3_000_000 + b"[]]")
        self.assertEqual((status, output), (1, "-: refused: hypothesis format.work fails (--memory is too low)\n"))

    def test_a_file_beyond_the_limit_is_not_read(self) -> None:
        with tempfile.NamedTemporaryFile() as file:
            file.truncate((1 << 30) + 1)
            self.assertEqual(self.run_on(file.name), (2, f"{file.name}: not a certificate: larger than 1 GiB\n"))

    def test_standard_input_may_have_a_byte_order_mark(self) -> None:
        self.assertEqual(self.run_on("-", text=b"\xef\xbb\xbf" + simple_root("x", "0"))[0], 0)
