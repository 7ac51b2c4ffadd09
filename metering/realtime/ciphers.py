"""The two ciphers of C8/06: AES for a message's body, and RSA for the key on its way to a gateway."""

from base64 import b64decode, b64encode
from functools import lru_cache

from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import padding as rsa_padding
from cryptography.hazmat.primitives.asymmetric.rsa import RSAPrivateKey, RSAPublicKey
from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes
from cryptography.hazmat.primitives.padding import PKCS7

KEY_BYTES = 16
_BLOCKS = PKCS7(128)
# The specification names no padding. This one is what OpenSSL, Java and .NET mean by plain OAEP.
_OAEP = rsa_padding.OAEP(rsa_padding.MGF1(hashes.SHA1()), hashes.SHA1(), None)


@lru_cache(maxsize=50_000)
def _cipher(key: bytes) -> Cipher[modes.CBC]:
    """The specification uses the key as the initial vector too."""
    return Cipher(algorithms.AES128(key), modes.CBC(key))


def encrypt_body(plain: bytes, key: bytes) -> str:
    padder, encryptor = _BLOCKS.padder(), _cipher(key).encryptor()
    return b64encode(encryptor.update(padder.update(plain) + padder.finalize()) + encryptor.finalize()).decode()


def decrypt_body(text: str, key: bytes) -> bytes:
    """Raises ValueError."""
    unpadder, decryptor = _BLOCKS.unpadder(), _cipher(key).decryptor()
    padded = decryptor.update(b64decode("".join(text.split()), validate=True)) + decryptor.finalize()
    return unpadder.update(padded) + unpadder.finalize()


def seal(plain: bytes, key: RSAPublicKey) -> str:
    return b64encode(key.encrypt(plain, _OAEP)).decode()


def unseal(text: str, key: RSAPrivateKey) -> bytes:
    """Raises ValueError."""
    return key.decrypt(b64decode(text), _OAEP)
