"""RELAX NG: libxml2 says whether a file is valid, and a walk of our own names every fault."""
