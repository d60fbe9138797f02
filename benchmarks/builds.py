"""Builds what benchmarks/run times. An output is reused while the content of its sources stays the same."""
import hashlib
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
WORKLOADS = HERE / "workloads"
WORK = HERE.parent / "artifacts" / "benchmarks"
JOKERC = WORK / "jokerc" / "jokerc"
PACKAGE_VERSIONS = HERE.parent / "Directory.Packages.props"


def call(*command):
    subprocess.run([str(part) for part in command], check=True, stdin=subprocess.DEVNULL, stdout=sys.stderr)


def make(output, sources, command):
    """Runs the command, unless the output was made from these same sources."""
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sorted(sources))).hexdigest()
    stamp = output.with_name(output.name + ".sources")
    if not (output.exists() and stamp.exists() and stamp.read_text() == digest):
        output.parent.mkdir(parents=True, exist_ok=True)
        stamp.unlink(missing_ok=True)
        call(*command)
        stamp.write_text(digest)
    return output


def publish_command(project, folder):
    return ["dotnet", "publish", project, "-c", "Release", "-o", folder, "-v", "quiet"]


def compiler():
    call(*publish_command(HERE.parent / "compiler/JokerC.Cli", JOKERC.parent))


def script(path, native):
    output = WORK / ("native" if native else "default") / path.stem
    command = [JOKERC, "build", path, "-o", output, *["--native"] * native]
    return make(output, [path, *JOKERC.parent.glob("*.dll")], command)


def project(folder, name):
    output = WORK / "peers" / name / name
    return make(output, [*folder.glob("*.cs*"), PACKAGE_VERSIONS], publish_command(folder, output.parent))


def simdjson():
    source, output = WORKLOADS / "simdjson/json-sum.cpp", WORK / "peers/simdjson/json-sum"
    return make(output, [source], ["g++", "-O3", "-march=native", "-std=c++17", source, "-lsimdjson", "-o", output])


PEERS = {
    "C#": lambda: project(WORKLOADS / "baseline", "baseline"),
    "DuckDB": lambda: project(WORKLOADS / "duckdb", "duck"),
    "simdjson": simdjson,
}


def peer(name):
    """The peer's executable, or None if it cannot be built here."""
    try:
        return PEERS[name]()
    except (subprocess.CalledProcessError, FileNotFoundError):
        print(f"skipping {name}, which could not be built", file=sys.stderr)
        return None
