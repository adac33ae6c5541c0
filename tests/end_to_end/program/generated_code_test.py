"""Go, C# and Java are generated from the protos as they are, under the names that release 0.1 gave."""

import re
import shutil
import unittest

from served_program import SOURCE, run, scratch_folder

PROTOS = sorted((SOURCE / "proto").glob("bioconaid/v1/*.proto"))
TYPES = [name for proto in PROTOS for name in re.findall(r"^(?:message|enum) (\w+)", proto.read_text(), re.MULTILINE)]


class GeneratedCode(unittest.TestCase):
    def generate(self, language, package, declaration):
        """Returns the names of the files."""
        folder = scratch_folder(self)
        done = run(f"-I{SOURCE / 'proto'}", f"--{language}_out={folder}", *PROTOS, program="protoc")
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        files = {str(file.relative_to(folder)): file.read_text() for file in folder.rglob("*.*")}
        self.assertEqual(len(files), len(PROTOS))
        for name, text in files.items():
            self.assertTrue(package in text, name)
        self.assertIn("Frame", TYPES)
        self.assertEqual(set(TYPES) - set(re.findall(declaration, "".join(files.values()))), set())
        return list(files)

    @unittest.skipUnless(shutil.which("protoc-gen-go"), "no protoc-gen-go")
    def test_go(self):
        self.assertIn("bioconaid/v1/frame.pb.go", self.generate("go", "\npackage bioconaidv1\n", r"\ntype (\w+) "))

    def test_c_sharp(self):
        self.assertIn("Frame.cs", self.generate("csharp", "\nnamespace Bioconaid.V1 {", r"(?:class|enum) (\w+)"))

    def test_java(self):
        files = self.generate("java", "\npackage bioconaid.v1;", r"(?:class|enum) (\w+)")
        self.assertLessEqual({"bioconaid/v1/FrameOuterClass.java", "bioconaid/v1/Emg.java"}, set(files))


if __name__ == "__main__":
    unittest.main()
