processor=riscv64
source "$(dirname "$0")/../support/cross.sh"
