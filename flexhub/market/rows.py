from registry.loading.rows import Rows

__all__ = ["Rows"]
