"""Lets pip install this folder. The wheel is built by Node, since it carries the engine."""

import os
import shutil
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    node = os.environ.get("VARBLIND_NODE") or shutil.which("node")
    if not node:
        raise SystemExit(
            "varblind needs Node.js 20 or later. Install it from nodejs.org, or with your package manager."
        )
    subprocess.run([node, "scripts/setup.mjs"], cwd=ROOT, check=True)
    command = [node, "--import", "tsx", "scripts/pack.ts", "python", os.path.abspath(wheel_directory)]
    return Path(subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True).stdout.strip()).name
